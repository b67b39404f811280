<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>find-a-cell</artifactId>
  <version>1</version>
  <description>Uses utra as a library. Run "mvn install" in utra's checkout first.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <utra.version>0.1.0-SNAPSHOT</utra.version>
    <!-- Or OwnBlocks, with -Dexample=OwnBlocks. -->
    <example>FindACell</example>
  </properties>

  <dependencies>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-tx</artifactId>
      <version>${utra.version}</version>
    </dependency>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-rx</artifactId>
      <version>${utra.version}</version>
    </dependency>
    <dependency>
      <groupId>utra</groupId>
      <artifactId>utra-io</artifactId>
      <version>${utra.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <!-- mvn compile exec:exec -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <arguments>
            <!-- Optional: it makes long jobs several times faster, and prints a warning. -->
            <argument>--add-modules=jdk.incubator.vector</argument>
            <argument>-classpath</argument>
            <classpath/>
            <argument>example.${example}</argument>
            <argument>target/cell.sigmf-meta</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
