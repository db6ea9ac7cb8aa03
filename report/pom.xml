<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>stakeout</groupId>
    <artifactId>stakeout-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>stakeout-report</artifactId>
  <description>Computed values to pictures, pages and files</description>

  <dependencies>
    <dependency>
      <groupId>stakeout</groupId>
      <artifactId>stakeout-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>stakeout</groupId>
      <artifactId>stakeout-geodata</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>leaflet</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
