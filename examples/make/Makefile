# Builds with an installed unstep: PKG_CONFIG_PATH=PREFIX/lib/pkgconfig make && ./shop
UNSTEP := $(shell pkg-config --variable=unstep unstep)
CFLAGS ?= -O2 -Wall -Wextra
CPPFLAGS += -Igenerated $(shell pkg-config --cflags unstep)
LDLIBS += $(shell pkg-config --libs unstep)

# generated/stock.c takes the place of stock.c.
shop: shop.o generated/stock.o
shop.o: stock.h generated/stock_unstep.h

generated/stock.c generated/stock_unstep.h &: stock.c
	$(UNSTEP) stock.c --function sell -o generated/stock.c --header generated/stock_unstep.h \
	  --depfile generated/stock.d -- $(CPPFLAGS) $(CFLAGS)

-include generated/stock.d

.PHONY: clean
clean:
	rm -rf shop shop.o generated
