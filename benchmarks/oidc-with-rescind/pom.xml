<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rescind</groupId>
    <artifactId>rescind-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>oidc-with-rescind</artifactId>
  <description>The same service, with Rescind added</description>

  <dependencies>
    <dependency>
      <groupId>dev.rescind</groupId>
      <artifactId>oidc-alone</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.rescind</groupId>
      <artifactId>revocation-consumer</artifactId>
    </dependency>
    <!-- Only puts the extension's build steps first in this repository's build. -->
    <dependency>
      <groupId>dev.rescind</groupId>
      <artifactId>revocation-consumer-deployment</artifactId>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
