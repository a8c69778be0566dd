<?xml version="1.0" encoding="UTF-8"?>
<!-- The frameworks that `npm run test:frameworks` runs on Tomcat 9. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>jspls</groupId>
  <artifactId>framework-dependencies</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency><groupId>org.apache.struts</groupId><artifactId>struts2-convention-plugin</artifactId><version>6.7.4</version></dependency>
    <dependency><groupId>org.apache.struts</groupId><artifactId>struts2-core</artifactId><version>6.7.4</version></dependency>
    <dependency><groupId>org.apache.struts</groupId><artifactId>struts-taglib</artifactId><version>1.3.10</version></dependency>
    <dependency><groupId>org.apache.tiles</groupId><artifactId>tiles-jsp</artifactId><version>3.0.8</version></dependency>
    <dependency><groupId>commons-digester</groupId><artifactId>commons-digester</artifactId><version>2.0</version></dependency>
    <dependency><groupId>net.sourceforge.stripes</groupId><artifactId>stripes</artifactId><version>1.6.0</version></dependency>
    <dependency><groupId>org.springframework</groupId><artifactId>spring-webmvc</artifactId><version>5.3.39</version></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.basedir}/../../.deps/frameworks</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
