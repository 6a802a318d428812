package io.seamark.catalog.map;

import io.seamark.catalog.stac.Index;
import io.seamark.catalog.stac.Series;
import io.seamark.catalog.stac.StacApi;
import io.seamark.catalog.web.Refusal;
import io.seamark.catalog.web.Reply;
import io.seamark.catalog.web.Request;
import io.seamark.catalog.web.Routes;
import io.seamark.common.product.Item;
import io.seamark.common.product.Json;
import io.seamark.common.product.StacJson;

/** A product's files under their keys in the bucket, each checked against its item. A map of SST also has a .tif. */
public final class Downloads {
    private final Index index;
    private final Contents contents;

    public Downloads(Index index, Contents contents) {
        this.index = index;
        this.contents = contents;
    }

    public void addTo(Routes routes) {
        routes.get(
                "/files/{region}/{product}/{year}/{file}",
                request -> contents.inTurn(request, () -> download(request)));
    }

    private Reply download(Request request) {
        String name = request.text("file");
        int dot = Math.max(0, name.lastIndexOf('.'));
        Item item = index.item(Series.id(request.text("region"), request.text("product")), name.substring(0, dot));
        String ending = name.substring(dot);
        String version = item.data().checksum();
        Reply reply;
        if (ending.equals(".json")) {
            reply = Reply.of(Reply.GEOJSON, Json.bytes(StacJson.toJson(item)));
        } else if (ending.equals(".png") && item.quicklook().isPresent()) {
            reply = Reply.file(
                    request,
                    "image/png",
                    item.quicklook().get().checksum(),
                    () -> contents.quicklook(item).orElseThrow());
        } else if (ending.equals(".tif") && Series.of(item).isSst()) {
            reply = Reply.file(request, StacApi.GEOTIFF, version + "-tif", () -> contents.geoTiff(item));
        } else if (ending.equals(item.product().isGrid() ? ".nc" : ".geojson")) {
            reply = Reply.file(
                    request,
                    item.product().isGrid() ? "application/netcdf" : Reply.GEOJSON,
                    version,
                    item.data()::size,
                    (first, length) -> contents.range(item, first, length));
        } else {
            throw Refusal.notFound("file " + name);
        }
        return reply.with("Content-Disposition", "inline; filename*=UTF-8''" + Request.encode(name));
    }
}
