
<?xml version="1.0" encoding="ISO-8859-1"?>
<rss version="2.0"><channel><title>Töpferei & Laden&nbsp;am Hafen</title><link>/</link><ttl>60</ttl>
<item><Title>No identity</Title><pubDate>Di, 04 Mrz 2025 08:15:30 +0100</pubDate></item>
<item><guid>twin</guid><description>One<br>line</description><pubDate>24.03.2025</pubDate></item>
<item><guid>twin</guid><author>info@kiln.test (The kiln)</author><pubDate>03/04/2025</pubDate></item>
</channel></rss>
