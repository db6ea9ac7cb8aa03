<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>stakeout</groupId>
    <artifactId>stakeout-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>stakeout-claims</artifactId>
  <description>jqwik generators and assertions for claims about designs</description>

  <dependencies>
    <dependency>
      <groupId>stakeout</groupId>
      <artifactId>stakeout-study</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
