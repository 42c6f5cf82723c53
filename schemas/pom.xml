<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.sitemeta</groupId>
    <artifactId>sitemeta</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sitemeta-schemas</artifactId>
  <description>Avro schemas, topic names and wire framing: all that a Java consumer needs.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jetbrains</groupId>
      <artifactId>annotations</artifactId>
      <version>26.0.2</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>idl</goal>
            </goals>
            <configuration>
              <stringType>String</stringType>
              <recordSpecificClass>org.sitemeta.schemas.TrustedRecord</recordSpecificClass>
              <createNullSafeAnnotations>true</createNullSafeAnnotations>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Avro generates one constructor, for all fields. A record that gains a field gets its released one back here. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <!-- Avro's plugin misses a change to an imported file, and would keep a class with the old schema. -->
          <execution>
            <id>delete-stale-classes</id>
            <phase>initialize</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <dependset>
                  <srcfileset dir="${project.basedir}" includes="pom.xml src/main/avro/*"/>
                  <targetfileset dir="${project.build.directory}" includes="generated-sources/avro/**" erroronmissingdir="false"/>
                </dependset>
              </target>
            </configuration>
          </execution>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <macrodef name="constructor">
                  <attribute name="of"/>
                  <attribute name="parameters"/>
                  <attribute name="arguments"/>
                  <sequential>
                    <replace file="${project.build.directory}/generated-sources/avro/org/sitemeta/schemas/@{of}.java"
                             token="public @{of}() {}"
                             value="public @{of}() { }${line.separator}${line.separator}  /** Leaves later fields at their defaults. */${line.separator}  public @{of}(@{parameters}) { this(@{arguments}); }"/>
                  </sequential>
                </macrodef>
                <property name="nullable" value="@org.jetbrains.annotations.Nullable"/>
                <constructor of="VisitSource"
                             parameters="String source, String role, ${nullable} String url, ${nullable} String origin, ${nullable} String etag, ${nullable} String lastModified, ${nullable} String bodyHash"
                             arguments="source, role, url, origin, etag, lastModified, bodyHash, false"/>
                <constructor of="Fetch"
                             parameters="String domain, Long visit, String source, String role, Boolean urgent, String result, ${nullable} String reason, ${nullable} String message, String url, ${nullable} String finalUrl, ${nullable} String origin, ${nullable} String contentType, ${nullable} String etag, ${nullable} String lastModified, ${nullable} String bodyHash, java.time.Instant fetchedAt, ${nullable} java.time.Instant notBefore, ${nullable} java.time.Instant retryAt"
                             arguments="domain, visit, source, role, urgent, result, reason, message, url, finalUrl, origin, contentType, etag, lastModified, bodyHash, fetchedAt, notBefore, retryAt, null, false, null, null, null"/>
                <constructor of="SourceLink"
                             parameters="String url, String role, Boolean reference"
                             arguments="url, role, reference, null, null, false"/>
                <constructor of="Submission"
                             parameters="String target, Action action, ${nullable} String reference, Boolean urgent, Boolean refresh, Boolean onlyIfNew"
                             arguments="target, action, reference, urgent, refresh, onlyIfNew, false, false"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
