<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gaitsmith</groupId>
    <artifactId>gaitsmith-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>example-checks</artifactId>
  <description>Holds the examples to this project's lints. The build to copy is walking-app/pom.xml.</description>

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
      <!-- The G1's app compiles only with its owner's URDF, so here it is only read. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.1.0</version>
        <configuration>
          <java>
            <includes>
              <include>*/src/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <sourceDirectories>
            <directory>walking-app/src</directory>
            <directory>unitree-g1/src</directory>
          </sourceDirectories>
        </configuration>
      </plugin>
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
