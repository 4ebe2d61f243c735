<?xml version="1.0" encoding="UTF-8"?>
<!--
  Gathers a Spark installation for the tests, in target/spark-VERSION. Spark's libraries do not
  resolve together under the plugin's parent, so this is a project of its own.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>psdenoise</groupId>
  <artifactId>spark-for-tests</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <spark>3.5.10</spark>
    <scala>2.12</scala>
    <outputDirectory>${project.basedir}/../../../target/spark-${spark}/jars</outputDirectory>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.apache.spark</groupId>
        <artifactId>spark-parent_${scala}</artifactId>
        <version>${spark}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_${scala}</artifactId>
      <version>${spark}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>
</project>
