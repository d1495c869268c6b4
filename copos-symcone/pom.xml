<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.copos</groupId>
    <artifactId>copos-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>copos-symcone</artifactId>
  <description>Copositivity over symmetric cones. Experimental.</description>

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
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-bnb</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
