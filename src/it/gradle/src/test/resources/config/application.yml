greenroom.projects:
  desktop: { engine: chromium }
  phone: { device: Pixel 7 }
