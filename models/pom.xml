<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gaitsmith</groupId>
    <artifactId>gaitsmith-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>models</artifactId>
  <description>The bundled robot descriptions, and the classes generated from them.</description>

  <properties>
    <module.name>gaitsmith.models</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>gaitsmith</groupId>
      <artifactId>generated-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gaitsmith</groupId>
      <artifactId>codegen</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/gaitsmith</directory>
        <targetPath>gaitsmith/models</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>gaitsmith</groupId>
        <artifactId>gaitsmith-maven-plugin</artifactId>
        <version>${project.version}</version>
        <configuration>
          <packageName>gaitsmith.models</packageName>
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
