<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>http://tidewater-coffee.test/</loc><lastmod>2024-05-02</lastmod></url>
  <url><loc>http://tidewater-coffee.test/products/harbor-roast.html</loc><lastmod>2024-05-02</lastmod></url>
  <url><loc>http://tidewater-coffee.test/stores/portland-old-port.html</loc><lastmod>2024-05-02</lastmod></url>
  <url><loc>http://tidewater-coffee.test/stores/portland-station.html</loc><lastmod>2024-05-02</lastmod></url>
  <url><loc>http://tidewater-coffee.test/stores/south-portland.html</loc><lastmod>2024-05-02</lastmod></url>
  <url><loc>http://tidewater-coffee.test/stores/brunswick.html</loc><lastmod>2024-05-02</lastmod></url>
  <url><loc>http://tidewater-coffee.test/stores/bath.html</loc><lastmod>2024-05-02</lastmod></url>
</urlset>
