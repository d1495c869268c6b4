<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.copos</groupId>
    <artifactId>copos-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>copos-bench</artifactId>
  <description>The speed targets of copos, and the paper's experiments.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.install.skip>true</maven.install.skip>
    <jmh.version>1.37</jmh.version>
  </properties>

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
      <artifactId>copos-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-frontend</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-bnb</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-grid</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-oracle-milp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>org.copos</groupId>
      <artifactId>copos-symcone</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <!-- JMH's processor leaves the other annotations unclaimed. -->
                <arg>-Xlint:-processing</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- bench/run uses the jars that are listed here. -->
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
