<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>stakeout</groupId>
    <artifactId>stakeout-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>stakeout-kernels</artifactId>
  <description>Covariance families and the exact solvers that they allow</description>

  <dependencies>
    <dependency>
      <groupId>stakeout</groupId>
      <artifactId>stakeout-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
