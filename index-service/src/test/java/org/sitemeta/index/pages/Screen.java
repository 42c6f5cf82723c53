package org.sitemeta.index.pages;

/** The two sizes at which each job is tried. */
public enum Screen {
  DESK(1200, 900),
  PHONE(360, 740);

  public final int width;
  public final int height;

  Screen(int width, int height) {
    this.width = width;
    this.height = height;
  }
}
