# These types exist only in this module, so they are not in the config/ folder that all modules share.
greenroom.server.stand-ins: dev.greenroom.shop.PaymentGateway, dev.greenroom.shop.Carrier, dev.greenroom.shop.Warehouse
