<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${app.directory}/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${app.directory}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>${notices.name}</include>
        <include>conf/*</include>
        <include>lib/*.jar</include>
      </includes>
      <!-- The build machine's native code gives way to a folder for each platform. -->
      <excludes>
        <exclude>lib/javafx-graphics-*-*.jar</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${native.directory}</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
