<?xml version="1.0" encoding="UTF-8"?>
<smbmeta version="0.9" xmlns="http://www.smbmeta.org/namespace/v0.9">
  <business domain="millrace-bakery.test">
    <name>Millrace Bakery &amp; Café</name>
    <description language="en-us">Sourdough, rye and pastries from flour ground next door</description>
    <type naics="311811">Retail bakery</type>
    <type naics="722515">Coffee and cake</type>
    <websiteDomain>millrace-bakery.test</websiteDomain>
    <websiteDomain>millrace-bread.test</websiteDomain>
    <websiteCapabilities type="purchase">Order loaves to collect</websiteCapabilities>
    <lastUpdated>Mon, 02 Mar 2026 06:30:00 GMT</lastUpdated>
    <refreshDays>14</refreshDays>
    <link type="home" href="http://millrace-bakery.test/">Home page</link>
    <link type="contact" href="mailto:counter@millrace-bakery.test">Orders</link>
    <link type="rss" href="http://millrace-bakery.test/oven.rss">From the oven</link>
    <location country="us" postalCode="04101">
      <about>The shop beside the mill</about>
      <address>12 Weir Lane</address>
      <serviceRange area="local"/>
      <hours day="all" open="0630" close="1500" timezone="local"/>
      <parking type="on-street">Free for an hour</parking>
    </location>
  </business>
</smbmeta>
