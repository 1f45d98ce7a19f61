greenroom:
  workers: 2
  server.stand-ins: radio.Playlist
