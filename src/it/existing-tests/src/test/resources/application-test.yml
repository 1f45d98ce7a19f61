mail: fake
