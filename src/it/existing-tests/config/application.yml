greenroom.workers: 2
