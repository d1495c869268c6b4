<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.copos</groupId>
    <artifactId>copos-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>copos-numerics</artifactId>
  <description>The numerical kernels that the modules of copos share.</description>

  <dependencies>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-api</artifactId>
    </dependency>
  </dependencies>
</project>
