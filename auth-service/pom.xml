<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rescind</groupId>
    <artifactId>rescind-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>auth-service</artifactId>
  <description>Issues tokens, keeps accounts and sessions, and publishes revocations</description>

  <properties>
    <!-- The parsers must refuse oversized input within this heap. -->
    <test.jvm.args>-Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1</test.jvm.args>
  </properties>

  <dependencies>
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
    <!-- Likewise for the sandbox, which goes into the Dev Service's archive. -->
    <dependency>
      <groupId>dev.rescind</groupId>
      <artifactId>sandbox</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-rest-jackson</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-redis-client</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-smallrye-openapi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-qute</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-mailer</artifactId>
    </dependency>
    <dependency>
      <groupId>com.eatthepath</groupId>
      <artifactId>java-otp</artifactId>
    </dependency>
    <dependency>
      <groupId>io.nayuki</groupId>
      <artifactId>qrcodegen</artifactId>
      <version>1.8.0</version>
    </dependency>
    <dependency>
      <groupId>com.github.ua-parser</groupId>
      <artifactId>uap-java</artifactId>
      <version>1.6.1</version>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <!-- Newer than the Quarkus BOM's, which cannot reuse Argon2's memory. -->
      <version>1.87</version>
    </dependency>
    <dependency>
      <groupId>dev.rescind</groupId>
      <artifactId>sandbox</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Outside Quarkus, SmallRye Config needs it to implement AuthSettings. -->
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <descriptors combine.self="override">
            <descriptor>${maven.multiModuleProjectDirectory}/config/archive.xml</descriptor>
            <descriptor>${maven.multiModuleProjectDirectory}/config/dev-service.xml</descriptor>
          </descriptors>
          <recompressZippedFiles>false</recompressZippedFiles>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
