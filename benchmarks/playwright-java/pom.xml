<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.greenroom</groupId>
    <artifactId>benchmarks</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>benchmarks-playwright-java</artifactId>
  <name>Benchmarks: the suites in Playwright for Java</name>

  <dependencies>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>${playwright.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
