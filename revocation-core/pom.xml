<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rescind</groupId>
    <artifactId>rescind-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>revocation-core</artifactId>
  <description>The engine, in plain Java: the view, the feed, the token check, exchanges and proofs</description>

  <dependencies>
    <dependency>
      <groupId>dev.rescind</groupId>
      <artifactId>common</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.dynatrace.hash4j</groupId>
      <artifactId>hash4j</artifactId>
      <version>0.25.0</version>
    </dependency>
    <dependency>
      <groupId>dev.rescind</groupId>
      <artifactId>sandbox</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludedGroups>small-heap</excludedGroups>
        </configuration>
        <executions>
          <!-- The parsers must refuse oversized input within a small service's heap. -->
          <execution>
            <id>small-heap</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
              <groups>small-heap</groups>
              <excludedGroups combine.self="override"/>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The bindings' tests use the same keys, tokens and log. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>**/fixture/**</includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Mutation testing of the code that decides whether a token is admitted. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <configuration>
              <targetClasses>
                <param>dev.rescind.core.shared.view.*</param>
                <param>dev.rescind.core.shared.feed.Freshness</param>
                <param>dev.rescind.core.shared.feed.LogPosition</param>
                <param>dev.rescind.core.shared.feed.LogStatement</param>
                <param>dev.rescind.core.shared.feed.LogStatements*</param>
                <param>dev.rescind.core.shared.feed.ViewWriter</param>
                <param>dev.rescind.core.shared.token.Admission</param>
                <param>dev.rescind.core.shared.token.DpopProofs</param>
              </targetClasses>
              <targetTests>
                <param>dev.rescind.core.*Test</param>
              </targetTests>
              <!-- These start Kafka, which would take hours over all the mutants. -->
              <excludedTestClasses>
                <param>*.EngineTest</param>
                <param>*.RevocationFeedTest</param>
              </excludedTestClasses>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>
                <arg>-Xmx1g</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-XX:TieredStopAtLevel=1</arg>
                <arg>-Drescind.checkout=${maven.multiModuleProjectDirectory}</arg>
              </jvmArgs>
              <verbosity>NO_SPINNER</verbosity>
              <outputFormats>HTML,XML</outputFormats>
            </configuration>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
