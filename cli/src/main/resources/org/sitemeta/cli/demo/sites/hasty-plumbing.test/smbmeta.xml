
<?xml version="1.0"?>
<smbmeta version="0.9">
  <business domain="hasty-plumbing.test">
    <name>Hasty Plumbing & Heating</name>
    <description>Burst pipes mended day&nbsp;and&nbsp;night</description>
    <type naics=”238220”>Plumber</type>
    <websiteDomain>hasty-plumbing.test</websiteDomain>
    <lastUpdated>last Tuesday</lastUpdated>
    <location country="us" postalCode="04102">
      <address>90 Cistern Street</address>
    </location>
  </business>
</smbmeta>
