# One image runs any service: its arguments choose which.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish services/Host/Host.csproj --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app .
COPY infra/ready.sh .
USER $APP_UID
ENV HEADROOM_LISTEN=0.0.0.0
EXPOSE 5080
ENTRYPOINT ["dotnet", "Headroom.Host.dll"]
