import { Api } from "./api.js";

/** Books a guest and sells them an upgrade, through a client that is generated from the API's document. */
export async function bookAndUpgrade(baseUrl: string, key: string, hotel: string) {
  const api = new Api({ baseUrl, baseApiParams: { headers: { Authorization: `Bearer ${key}` } } });
  await api.bookings.putBookingsById(hotel, "generated", { arrival: "2027-03-05", departure: "2027-03-07", class: "STD", rate: 100 });
  const { offers } = (await api.upgrades.getBookingsOffers(hotel, "generated")).data;
  const { id } = (await api.upgrades.postBookingsUpgrades(hotel, "generated", { quote: offers[0].quote })).data;
  const { state, total } = (await api.upgrades.getBookingsUpgradesById(hotel, "generated", id)).data;
  return `${state} for ${total.toFixed(2)}`;
}
