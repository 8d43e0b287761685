<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tutti</groupId>
    <artifactId>tutti-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>tutti-distribution</artifactId>
  <description>One jar with the processor, the runtime, the library and the commands.</description>

  <dependencies>
    <!-- Optional, since the jar holds them: a project that depends on it must not get them twice. -->
    <dependency>
      <groupId>dev.tutti</groupId>
      <artifactId>tutti-processor</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.tutti</groupId>
      <artifactId>tutti-stdlib-models</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <finalName>tutti</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>none</proc>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifest>
              <mainClass>dev.tutti.cli.Tutti</mainClass>
            </manifest>
            <manifestEntries>
              <Automatic-Module-Name>dev.tutti</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <excludes>
                  <exclude>com.google.errorprone:error_prone_annotations</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <!-- These are kept whole, and with them whatever they use. -->
                <filter>
                  <artifact>dev.tutti:*</artifact>
                  <includes>
                    <include>**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>org.jspecify:jspecify</artifact>
                  <includes>
                    <include>**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <!-- JSpecify stays: its annotations mean something only under their own names. -->
              <relocations>
                <relocation>
                  <pattern>com.google.gson.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.gson.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.palantir.javapoet.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.javapoet.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>it.unimi.dsi.fastutil.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.fastutil.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.commons.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jctools.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.jctools.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.asm.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objenesis.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.objenesis.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli.</pattern>
                  <shadedPattern>dev.tutti.internal.shaded.picocli.</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.txt</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>stamp-shaded-jar</id>
            <phase>package</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.tutti.cli.Restamp</mainClass>
              <arguments>
                <argument>${project.build.directory}/tutti.jar</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
