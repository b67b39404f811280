<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>utra</groupId>
    <artifactId>utra</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>utra-lab</artifactId>
  <description>Jobs that join transmitter, channel and receiver.</description>

  <properties>
    <tests.inPairs>true</tests.inPairs>
  </properties>

  <dependencies>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-tx</artifactId>
    </dependency>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-rx</artifactId>
    </dependency>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-io</artifactId>
    </dependency>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-sim</artifactId>
    </dependency>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-sdr-driver</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
