<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.copos</groupId>
    <artifactId>copos-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>copos-model</artifactId>
  <description>Variables and expressions, compiled to a copositive program.</description>

  <dependencies>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-bnb</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-symcone</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
