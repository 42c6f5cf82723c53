<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.sitemeta" level="${sitemeta.test.log:-WARN}"/>
  <root level="ERROR">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
