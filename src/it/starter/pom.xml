<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>
  <groupId>com.example</groupId>
  <artifactId>starter</artifactId>
  <version>1</version>
  <description>A suite for a site that runs elsewhere. Run it with BASE_URL=https://staging.example.com mvn test</description>

  <dependencies>
    <dependency>
      <groupId>dev.greenroom</groupId>
      <artifactId>greenroom</artifactId>
      <version>0.2.0-SNAPSHOT</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
