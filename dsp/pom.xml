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

  <artifactId>utra-dsp</artifactId>
  <description>Filters, transforms, sample formats and streams. Knows nothing of UTRA.</description>

  <dependencies>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <!-- JDK 17 always warns of the incubator module, and cannot be told not to. -->
    <javac.failOnWarning>false</javac.failOnWarning>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- The compilers' settings decide whether a vector becomes an object. -->
            <id>batch-options</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/AllocationTest.java</include>
              </includes>
              <argLine>
                "@${maven.multiModuleProjectDirectory}/cli/src/main/dist/bin/jvm.options"
                "@${maven.multiModuleProjectDirectory}/cli/src/main/dist/bin/jvm-batch.options"
                --add-modules jdk.incubator.vector -XX:+UseSerialGC
              </argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>strict-warnings</id>
      <activation>
        <jdk>[22,)</jdk>
      </activation>
      <properties>
        <javac.lint>-Xlint:all,-processing,-incubating</javac.lint>
        <javac.failOnWarning>true</javac.failOnWarning>
      </properties>
    </profile>
  </profiles>
</project>
