<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.copos</groupId>
    <artifactId>copos-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>copos-cli</artifactId>
  <description>The copos command.</description>

  <dependencies>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-frontend</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-bnb</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-grid</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-sampling</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-milp</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-symcone</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The launcher runs the jars that are listed here. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/dependencies.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
