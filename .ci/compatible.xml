<?xml version="1.0" encoding="UTF-8"?>
<!-- What .ci/compatible asks of japicmp. It gives the two jars as the properties old and new. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>utra</groupId>
  <artifactId>utra-compatible</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <directory>../target/compatible</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion><file><path>${old}</path></file></oldVersion>
          <newVersion><file><path>${new}</path></file></newVersion>
          <parameter>
            <includes>
              <include>utra.core</include>
              <include>utra.core.data</include>
              <include>utra.tx</include>
              <include>utra.rx</include>
              <include>utra.rx.result</include>
              <include>utra.io</include>
              <include>utra.io.cell</include>
            </includes>
            <includeExclusively>true</includeExclusively>
            <onlyModified>true</onlyModified>
            <skipPomModules>false</skipPomModules>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
