<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.greenroom</groupId>
    <artifactId>benchmarks</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>benchmarks-selenide</artifactId>
  <name>Benchmarks: the suites in Selenide</name>

  <properties>
    <!-- Selenide's own, instead of Boot's. -->
    <selenium.version>4.46.0</selenium.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.codeborne</groupId>
      <artifactId>selenide</artifactId>
      <version>7.17.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
