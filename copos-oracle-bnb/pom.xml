<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.copos</groupId>
    <artifactId>copos-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>copos-oracle-bnb</artifactId>
  <description>Exact standard quadratic programming by branch and bound, in pure Java.</description>

  <dependencies>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
