<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="org.sitemeta.common.service.LogLayout">
        <format>${SITEMETA_LOG_FORMAT:-text}</format>
      </layout>
    </encoder>
  </appender>
  <logger name="org.sitemeta" level="${SITEMETA_LOG_LEVEL:-INFO}"/>
  <logger name="org.apache.kafka" level="ERROR"/>
  <!-- The embedded broker. Its controller calls a late heartbeat an error, and then accepts it. -->
  <logger name="kafka" level="ERROR"/>
  <!-- The embedded broker takes a message that comes during its retention check for one from the future. -->
  <logger name="LogFutureTimestampLogger" level="ERROR"/>
  <logger name="org.apache.kafka.controller.ReplicationControlManager" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
