<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ghostgrid</groupId>
    <artifactId>ghostgrid-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>policies</artifactId>
  <description>Clocks and distribution modes.</description>

  <properties>
    <!-- Each drawn model is new code that runs only briefly, so optimising it costs more than it saves. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseParallelGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ghostgrid</groupId>
      <artifactId>grid-core</artifactId>
    </dependency>
  </dependencies>
</project>
