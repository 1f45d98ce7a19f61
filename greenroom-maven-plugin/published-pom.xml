<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>@project.groupId@</groupId>
  <artifactId>@project.artifactId@</artifactId>
  <version>@project.version@</version>
  <packaging>maven-plugin</packaging>
  <name>@project.name@</name>
  <description>@project.description@</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>
  @published.origin@

  <prerequisites>
    <maven>@oldest-maven.version@</maven>
  </prerequisites>

  <dependencies>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>@jackson-bom.version@</version>
    </dependency>
  </dependencies>
</project>
