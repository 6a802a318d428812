package io.seamark.catalog.rest;

import io.seamark.catalog.Catalog;
import io.seamark.catalog.map.Pictures;
import io.seamark.catalog.map.ProductReader;
import io.seamark.catalog.stac.Addresses;
import io.seamark.catalog.stac.Refusal;
import io.seamark.catalog.stac.StacCollection;
import io.seamark.catalog.stac.StacDocuments;
import io.seamark.common.product.Item;
import io.seamark.common.product.StacJson;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** A product's files under their keys in the bucket, each checked against its item. */
@Path("/files/{region}/{product}/{year}/{file}")
public final class FilesResource extends Resource {
    FilesResource(Catalog catalog, HttpServerRequest request) {
        super(catalog, request);
    }

    @GET
    @Operation(summary = "A product's file, or one range of it. A map of SST also has .tif, a Cloud Optimized GeoTIFF")
    @Parameter(name = "year", in = ParameterIn.PATH, required = true, schema = @Schema(type = SchemaType.STRING))
    @APIResponse(
            responseCode = "200",
            description = "The bytes",
            content = @Content(schema = @Schema(type = SchemaType.STRING, format = "binary")))
    public Response download(
            @PathParam("region") String region,
            @PathParam("product") String product,
            @PathParam("file") String name,
            @Parameter(
                            description = "Shrinks a .png to at most this many pixels",
                            schema = @Schema(type = SchemaType.INTEGER))
                    @QueryParam("width")
                    @Nullable
                    String width) {
        int dot = Math.max(0, name.lastIndexOf('.'));
        Item item = parts().index().item(StacCollection.id(region, product), name.substring(0, dot));
        return inTurn(() -> file(item, name.substring(dot), Parameters.integer("width", width, 0, 16, 10_000)))
                .header("Content-Disposition", "inline; filename*=UTF-8''" + Addresses.encode(name))
                .build();
    }

    private Response.ResponseBuilder file(Item item, String ending, int width) {
        ProductReader reader = parts().reader();
        String version = item.data().checksum();
        if (ending.equals(".json")) {
            return Response.ok(StacJson.toJson(item), StacDocuments.GEOJSON);
        }
        if (ending.equals(".png") && item.quicklook().isPresent()) {
            return new FileReply(caller(), "image/png", item.quicklook().get().checksum())
                    .of(() -> reader.quicklook(item)
                            .map(png -> width == 0 ? png : Pictures.thumbnail(png, width))
                            .orElseThrow());
        }
        if (ending.equals(".tif") && StacCollection.of(item).isSst()) {
            return new FileReply(caller(), StacDocuments.GEOTIFF, version + "-tif").of(() -> reader.geoTiff(item));
        }
        if (ending.equals(item.product().isGrid() ? ".nc" : ".geojson")) {
            return new FileReply(
                            caller(), item.product().isGrid() ? "application/netcdf" : StacDocuments.GEOJSON, version)
                    .of(item.data()::size, (first, length) -> reader.range(item, first, length));
        }
        throw Refusal.notFound("file " + item.identity().id() + ending);
    }
}
