<?xml version="1.0" encoding="UTF-8"?>
<smbmeta version="0.9" xmlns="http://www.smbmeta.org/namespace/v0.9">
  <business domain="cut-off.test">
    <name>Cut-Off Timber Yard</name>
    <description>The upload of this file stopped half
