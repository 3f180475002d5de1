// Common given names, surnames and places, combined at random. No record describes a real person.

const list = (text: string): string[] => text.split(", ");

export const PEOPLES = [
  {
    women: list(
      "Folake, Bisi, Títílayọ̀, Kẹ́mi, Yetunde, Ronke, Morenike, Adunni, Ṣadé, Bukola, Ìyábọ̀, Modupe, Kafayat, Abimbola, Toyin, Wuraola",
    ),
    men: list("Ọlá, Tunde, Ṣẹ́gun, Kunle, Femi, Wasiu, Gbenga, Rotimi"),
    surnames: list(
      "Adébáyọ̀, Ogunleye, Balogun, Akinola, Oyelaran, Fashola, Adeyemi, Olaniyan, Ajayi, Salami, Ọdẹ́wálé, Bakare, Ilesanmi, Lawal, Oni, Shonubi, Alabi, Durojaiye",
    ),
  },
  {
    women: list(
      "Ngozi, Chioma, Adaeze, Nkechi, Ifeoma, Amaka, Uchenna, Ọ̀lụchi, Ebere, Nneka, Chinyere, Ugochi",
    ),
    men: list("Emeka, Chinedu, Obinna, Ikenna, Kelechi, Nnamdi"),
    surnames: list(
      "Okafor, Nwosu, Eze, Okonkwo, Umeh, Onuoha, Anyanwu, Obi, Nwachukwu, Igwe, Madu, Ezeani, Okoro, Uzor",
    ),
  },
  {
    women: list("Aisha, Hauwa, Zainab, Hadiza, Maryam, Halima, Rukayya, Safiya, Jamila, Asabe"),
    men: list("Musa, Sani, Aminu, Kabiru, Yusuf"),
    surnames: list("Bello, Abubakar, Danjuma, Garba, Usman, Yakubu, Shehu, Lawan, Tanko, Idris"),
  },
  {
    women: list("Blessing, Ekaette, Osas, Ejiro, Idara, Mercy, Ivie, Doose"),
    men: list("Efe, Ubong, Terver, Osagie"),
    surnames: list("Akpan, Etim, Igbinedion, Oghene, Bassey, Omoregie, Udoh, Iorliam"),
  },
];

export const MARKETS = list(
  "Mile 12, Oyingbo, Balogun, Mushin, Ikotun, Ketu, Agege, Oshodi, Tejuosho, Ajah, Ipaja, Ojuwoye, Sabo, Iddo, Alaba, Bariga, Ojota, Igando, Epe, Ijora",
);
export const UNION_NAMES = list(
  "Ìrẹ́pọ̀, Unity, Igwebuike, Alheri, Progress, Ayọ̀délé, Goodwill, Ifeanyi, Zumunci, Sunrise, Aṣeyọrí, Harvest, Obioma, Nasara, Steadfast, Ìtẹ̀síwájú, Hope, Ofuobi, Amana",
);
export const STREETS = list(
  "Market Road, Church Street, Station Road, Palm Avenue, Old Ojo Road, Adeola Street, Mosque Close, Unity Crescent",
);

export const TRADES = [
  ["Trader", "Tomatoes and pepper"],
  ["Trader", "Provisions"],
  ["Trader", "Frozen fish"],
  ["Trader", "Ankara and lace"],
  ["Trader", "Garri and beans"],
  ["Tailor", "Sewing shop"],
  ["Caterer", "Roadside kitchen"],
  ["Hairdresser", "Salon"],
  ["Potter", "Clay pots and stoves"],
  ["Baker", "Bread and snacks"],
] as const;
