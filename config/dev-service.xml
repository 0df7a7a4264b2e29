<?xml version="1.0" encoding="UTF-8"?>
<!-- What the Dev Service runs, laid out as in a checkout, which is where the sandbox looks for it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>dev-service</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/quarkus-app</directory>
      <outputDirectory>auth-service/target/quarkus-app</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../sandbox/target</directory>
      <outputDirectory>sandbox/target</outputDirectory>
      <includes>
        <include>classes/**</include>
        <include>lib/**</include>
        <include>redis/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
