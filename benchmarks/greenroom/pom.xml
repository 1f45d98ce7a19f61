<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.greenroom</groupId>
    <artifactId>benchmarks</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>benchmarks-greenroom</artifactId>
  <name>Benchmarks: the suites in Greenroom</name>

  <dependencies>
    <dependency>
      <groupId>dev.greenroom</groupId>
      <artifactId>greenroom</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
