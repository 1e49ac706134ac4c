// The description names its routes from the root, and a reverse proxy may serve them under a path.
const root = new URL("..", location.href).href;

SwaggerUIBundle({
  url: `${root}openapi.yaml`,
  dom_id: "#api",
  validatorUrl: null,
  requestInterceptor: (request) => ({
    ...request,
    url: request.url.replace(`${location.origin}/api/v1/`, `${root}api/v1/`),
  }),
});
