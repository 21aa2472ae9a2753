<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gaitsmith</groupId>
    <artifactId>gaitsmith-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>example-checks</artifactId>
  <description>Holds the example to this project's lints. The build to copy is walking-app/pom.xml.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>gaitsmith</groupId>
      <artifactId>generated-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>walking-app/src/main/java</sourceDirectory>
    <testSourceDirectory>walking-app/src/test/java</testSourceDirectory>
    <plugins>
      <plugin>
        <groupId>gaitsmith</groupId>
        <artifactId>gaitsmith-maven-plugin</artifactId>
        <version>${project.version}</version>
        <configuration>
          <sourceDirectory>walking-app/src/main/gaitsmith</sourceDirectory>
          <packageName>com.example</packageName>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
