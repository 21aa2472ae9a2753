<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gaitsmith</groupId>
    <artifactId>gaitsmith-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>codegen</artifactId>
  <description>Turns derived dynamics into allocation-free Java, and compiles it.</description>

  <properties>
    <module.name>gaitsmith.codegen</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>gaitsmith</groupId>
      <artifactId>modeler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.palantir.javapoet</groupId>
      <artifactId>javapoet</artifactId>
      <version>0.23.0</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@{argLine} --add-modules jdk.incubator.vector</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
