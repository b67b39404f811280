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

  <artifactId>utra-sim</artifactId>
  <description>Simulated recordings, whose truth is known.</description>

  <dependencies>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-core</artifactId>
    </dependency>
  </dependencies>
</project>
