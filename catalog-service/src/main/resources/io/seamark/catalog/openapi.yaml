openapi: 3.0.3
info:
  title: Seamark catalogue
  version: "1"
  description: >-
    A STAC API 1.0.0 under /stac, the products' files under /files, and values, orders and the station's state under
    /api. Reading is open. Changes need the bearer token or an OIDC access token; with neither set, they are accepted
    on loopback only.
  license: { name: Apache-2.0 }
paths:
  /stac:
    get:
      operationId: landingPage
      summary: The STAC landing page
      responses: &json
        "200": { $ref: "#/components/responses/Json" }
        default: { $ref: "#/components/responses/Error" }
  /stac/conformance:
    get: { operationId: conformance, summary: The conformance classes, responses: *json }
  /stac/collections:
    get: { operationId: collections, summary: One collection for each product of each region, responses: *json }
  /stac/collections/{collection}:
    parameters: &collection [{ $ref: "#/components/parameters/collection" }]
    get: { operationId: collection, summary: One collection, responses: *json }
  /stac/collections/{collection}/items:
    parameters: *collection
    get:
      operationId: items
      summary: A page of a collection's items
      parameters:
        - $ref: "#/components/parameters/bbox"
        - $ref: "#/components/parameters/datetime"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/sortby"
        - $ref: "#/components/parameters/token"
      responses: &features
        "200":
          description: STAC 1.0.0. A page that is not the last has a link with rel "next"
          content: { application/geo+json: { schema: { type: object } } }
        default: { $ref: "#/components/responses/Error" }
  /stac/collections/{collection}/items/{id}:
    parameters: &item
      - $ref: "#/components/parameters/collection"
      - $ref: "#/components/parameters/id"
    get: { operationId: item, summary: The current revision of an item, responses: *features }
  /stac/search:
    get:
      operationId: search
      summary: A page of the items that meet all the conditions given
      parameters:
        - $ref: "#/components/parameters/bbox"
        - $ref: "#/components/parameters/datetime"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/sortby"
        - $ref: "#/components/parameters/token"
        - { name: intersects, in: query, description: A GeoJSON geometry, schema: { type: string } }
        - { name: collections, in: query, description: "Ids or products' names, with commas", schema: { type: string } }
        - { name: product, in: query, description: "Products' names, with commas", schema: { type: string } }
        - { name: region, in: query, description: "Regions' names, with commas", schema: { type: string } }
        - { name: ids, in: query, description: "Items' ids, with commas", schema: { type: string } }
      responses: *features
    post:
      operationId: searchByPost
      summary: The same search, with the parameters as JSON and lists as arrays
      requestBody:
        required: true
        content: { application/json: { schema: { type: object } } }
      responses: *features
  /files/{region}/{product}/{year}/{file}:
    get:
      operationId: download
      summary: A product's file by its key in the bucket. A map of SST also has .tif, a Cloud Optimized GeoTIFF
      parameters:
        - { name: region, in: path, required: true, schema: { type: string } }
        - { name: product, in: path, required: true, schema: { type: string } }
        - { name: year, in: path, required: true, schema: { type: string } }
        - { name: file, in: path, required: true, schema: { type: string } }
        - { name: Range, in: header, description: One range of bytes, schema: { type: string } }
      responses:
        "200": { $ref: "#/components/responses/Bytes" }
        "206": { $ref: "#/components/responses/Bytes" }
        "304": { description: The ETag in If-None-Match is current }
        default: { $ref: "#/components/responses/Error" }
  /api/series:
    get:
      operationId: series
      summary: The values of the cell that holds a point, oldest first, with null for gaps
      parameters:
        - { name: lon, in: query, required: true, schema: { type: number } }
        - { name: lat, in: query, required: true, schema: { type: number } }
        - { name: product, in: query, schema: { type: string, default: composite } }
        - { name: region, in: query, description: By default the first that holds the point, schema: { type: string } }
        - { name: collection, in: query, description: Instead of product and region, schema: { type: string } }
        - { name: variable, in: query, schema: { type: string, default: sea_surface_temperature } }
        - name: limit
          in: query
          description: The newest so many are given, and "truncated" says whether there are more
          schema: { type: integer, default: 200, minimum: 1, maximum: 1000 }
        - { name: format, in: query, schema: { type: string, enum: [json, csv], default: json } }
        - $ref: "#/components/parameters/datetime"
        - $ref: "#/components/parameters/quality"
      responses: *json
  /api/sections/{collection}/{id}:
    parameters: *item
    get:
      operationId: section
      summary: Currents and sea level of a current-field along a line, as 'seamark section' prints them
      parameters:
        - { name: from, in: query, required: true, description: "LON,LAT", schema: { type: string } }
        - { name: to, in: query, required: true, description: "LON,LAT", schema: { type: string } }
      responses: *json
  /api/frames/{collection}:
    parameters: *collection
    get:
      operationId: frames
      summary: The ids and times of the items of the days nearest to a time
      parameters:
        - { name: around, in: query, description: A time or date; by default the last, schema: { type: string } }
        - name: limit
          in: query
          description: Whole days are added until there are this many
          schema: { type: integer, default: 90, minimum: 1, maximum: 1000 }
      responses: *json
  /api/maps/{collection}/{id}:
    parameters: *item
    get: { operationId: variables, summary: The variables of a grid and their units, responses: *json }
  /api/maps/{collection}/{id}/{variable}:
    parameters: *item
    get:
      operationId: values
      summary: Up to 4 million cells as little-endian 32-bit floats, in rows from the south-west, with NaN for gaps
      parameters:
        - { name: variable, in: path, required: true, schema: { type: string } }
        - { name: column, in: query, description: The first, schema: { type: integer, default: 0 } }
        - { name: row, in: query, description: The first, schema: { type: integer, default: 0 } }
        - {
            name: step,
            in: query,
            description: Cells from one value to the next,
            schema: { type: integer, default: 1 },
          }
        - { name: columns, in: query, description: Values in a row; by default to the edge, schema: { type: integer } }
        - { name: rows, in: query, description: By default to the edge, schema: { type: integer } }
        - $ref: "#/components/parameters/quality"
      responses: &bytes
        "200": { $ref: "#/components/responses/Bytes" }
        default: { $ref: "#/components/responses/Error" }
  /api/land/{z}/{x}/{y}:
    get:
      operationId: land
      summary: A PNG web map tile of land and coast
      parameters:
        - { name: z, in: path, required: true, schema: { type: integer, minimum: 0, maximum: 13 } }
        - { name: x, in: path, required: true, schema: { type: integer } }
        - { name: y, in: path, required: true, schema: { type: integer } }
      responses: *bytes
  /api/orders:
    get: { operationId: orders, summary: "All orders, newest first, and the limits", responses: *json }
    post:
      operationId: placeOrder
      summary: Cut the stored passes of some days to a new grid, and make every product from them
      security: &changes [{ bearer: [] }]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/OrderForm" } } }
      responses:
        "201": { $ref: "#/components/responses/Order" }
        "422": { $ref: "#/components/responses/Error" }
        default: { $ref: "#/components/responses/Error" }
  /api/orders/{id}:
    parameters: &order [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: order
      summary: An order's status, times and results
      responses:
        "200": { $ref: "#/components/responses/Order" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: deleteOrder
      summary: Stop an order and remove its products
      security: *changes
      responses: &accepted
        "202": { $ref: "#/components/responses/Order" }
        default: { $ref: "#/components/responses/Error" }
  /api/orders/{id}/restart:
    parameters: *order
    post:
      operationId: restartOrder
      summary: Run an order again, with the passes and settings of now
      security: *changes
      responses: *accepted
  /api/passes:
    get:
      operationId: passes
      summary: The passes that came last, with their files, outcomes, reasons and missing segments
      parameters: [{ name: limit, in: query, schema: { type: integer, default: 50, minimum: 1, maximum: 500 } }]
      responses: *json
  /api/dead-letters:
    get: { operationId: deadLetters, summary: "The count of open dead letters, and the newest 200", responses: *json }
  /api/dead-letters/{stage}/{id}:
    parameters: &letter
      - { name: stage, in: path, required: true, schema: { type: string } }
      - $ref: "#/components/parameters/id"
    delete: { operationId: dismiss, summary: Dismiss a dead letter, security: *changes, responses: *json }
  /api/dead-letters/{stage}/{id}/retry:
    parameters: *letter
    post:
      operationId: retry
      summary: Try its job again. The letter goes once the job succeeds
      security: *changes
      responses:
        "202": { $ref: "#/components/responses/Json" }
        default: { $ref: "#/components/responses/Error" }
  /api/status:
    get: { operationId: status, summary: "Each stage's lag, and whether changes need a token", responses: *json }
  /api/events:
    get:
      operationId: events
      summary: Server-sent hints that something has changed. Some may be missed; subscribe to Kafka for all events
      responses:
        "200":
          description: JSON with the topic and, for a product, its region, product, key and revision
          content: { text/event-stream: { schema: { type: string } } }
  /api/openapi.json:
    get: { operationId: openApi, summary: This document, responses: *json }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
  parameters:
    collection:
      { name: collection, in: path, required: true, description: "<region>_<product>", schema: { type: string } }
    id: { name: id, in: path, required: true, schema: { type: string } }
    bbox:
      name: bbox
      in: query
      description: W,S,E,N. East below west crosses 180 degrees
      explode: false
      schema: { type: array, minItems: 4, maxItems: 6, items: { type: number } }
    datetime:
      name: datetime
      in: query
      description: A time or date, or two with a slash between and ".." for an open end
      schema: { type: string }
    limit:
      {
        name: limit,
        in: query,
        description: More than 500 counts as 500,
        schema: { type: integer, default: 10, minimum: 1 },
      }
    sortby: { name: sortby, in: query, schema: { type: string, enum: [-datetime, datetime], default: -datetime } }
    token: { name: token, in: query, description: From a "next" link, schema: { type: string } }
    quality:
      name: quality
      in: query
      description: The lowest quality level at which the SST of a pass is given
      schema: { type: integer, default: 2, minimum: 0, maximum: 5 }
  responses:
    Json:
      description: As the summary says
      content: { application/json: { schema: { type: object } } }
    Bytes:
      description: As the summary says
      content: { "*/*": { schema: { type: string, format: binary } } }
    Order:
      description: The order
      content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
    Error:
      description: >-
        400 a wrong parameter, 401 or 403 no right to change, 404 no such thing, 413 a body over 64 KB, 422 an order
        too large, 429 too many requests or orders, 503 try again shortly
      content:
        application/json:
          schema:
            type: object
            required: [code, description]
            properties: { code: { type: string }, description: { type: string } }
  schemas:
    OrderForm:
      type: object
      required: [name, from, to, bbox, resolution]
      properties:
        name: { type: string, maxLength: 200 }
        from: { type: string, format: date }
        to: { type: string, format: date, description: Included }
        bbox: { type: array, minItems: 4, maxItems: 4, items: { type: number }, description: "W, S, E, N" }
        resolution: { type: number, description: Degrees }
        projection: { type: string, enum: [latlon, mercator], default: latlon }
    Order:
      allOf:
        - $ref: "#/components/schemas/OrderForm"
        - type: object
          required: [id, region, run, created, status, stage, failures, results]
          properties:
            id: { type: string }
            region: { type: string, description: The region of its products and their events }
            run: { type: integer, description: "1, and one more with each restart" }
            status: { type: string, enum: [queued, running, done, failed, deleting] }
            stage: { type: string, description: Whose turn it is while it is running }
            turn: { type: integer, description: Counts the stages from zero }
            jobs: { type: integer, description: Of that stage }
            jobs_done: { type: integer }
            created: { type: string, format: date-time }
            started: { type: string, format: date-time }
            finished: { type: string, format: date-time }
            failures: { type: array, items: { type: string } }
            results:
              type: array
              items:
                type: object
                properties:
                  product: { type: string }
                  title: { type: string }
                  collection: { type: string }
                  items: { type: string, description: The address of its STAC items }
