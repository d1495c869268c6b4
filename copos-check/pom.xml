<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.copos</groupId>
    <artifactId>copos-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>copos-check</artifactId>
  <description>The checker of proof files, which shares no code with any solver.</description>

  <dependencies>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-api</artifactId>
    </dependency>
  </dependencies>
</project>
