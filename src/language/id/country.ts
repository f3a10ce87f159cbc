export const country = {
  "model.country.name": "TB menurut umur, dengan HIV dan resistansi rifampisin",
  "model.country.H": "TB dengan HIV",
  "model.country.D": "TB resistan yang tidak sembuh oleh pengobatan",
  "model.country.people": "Penduduk yang diikuti",
  "model.country.following": "Laju penyesuaian terhadap penduduk yang diikuti",
  "model.country.growingUp": "Pertambahan umur ke 15 tahun",
  "model.country.growingOld": "Pertambahan umur ke 55 tahun",
  "model.country.mu": "Kematian karena semua sebab",
  "model.country.beta": "Infeksi yang ditimbulkan satu kasus klinis",
  "model.country.mixing": "Kontak, relatif terhadap kontak dewasa muda dengan orang dewasa",
  "model.country.hivSpread": "Daya tular TB dengan HIV",
  "model.country.adultEarly": "Sakit dini pada dewasa",
  "model.country.childRisk": "Sakit dini pada anak, relatif terhadap dewasa",
  "model.country.riskTrend": "Progresi menjadi sakit, relatif terhadap awal",
  "model.country.hiv": "Prevalensi HIV pada umur 15 sampai 49 tahun",
  "model.country.art": "Cakupan antiretroviral",
  "model.country.hivByAge": "Prevalensi HIV, relatif terhadap umur 15 sampai 49 tahun",
  "model.country.hivRisk": "Risiko TB pada HIV yang tidak diobati, relatif terhadap tanpa HIV",
  "model.country.artRisk": "Risiko TB yang tersisa dengan antiretroviral",
  "model.country.hivDeath": "Kematian akibat TB dan HIV yang tidak diobati",
  "model.country.artDeath": "Risiko kematian itu yang tersisa dengan antiretroviral",
  "model.country.dueToTb": "Kematian dalam pengobatan yang disebabkan TB",
  "model.country.wrongDrugs": "Pasien resistan yang masih sakit setelah obat lini pertama",
  "model.country.offBudget": "Diagnosis yang tidak dibiayai anggaran TB",
  "model.country.budgetCare": "Diagnosis yang dibiayai anggaran, relatif terhadap seluruh diagnosis saat ini",
  "model.country.contactsProtected": "Kontak serumah yang terlindungi terapi pencegahan",
  "model.country.hivProtected": "TB pada pengguna antiretroviral yang dicegah terapi pencegahan",
  "model.country.household": "Kontak serumah per pasien yang ternotifikasi",
  "model.country.recentContacts": "Kontak yang baru terinfeksi",
  "model.country.riskGroup": "Orang dewasa berisiko tinggi",
  "model.country.courseLasts": "Lama perlindungan satu terapi pencegahan pada HIV",
  "model.country.share": "Bagian penduduk yang berada di sini",
  "model.country.regionRisk": "Progresi di sini, relatif terhadap nasional",
  "model.country.regionSpread": "Penularan di sini, relatif terhadap nasional",
  "model.country.startCases": "Kasus pada awal",
  "model.country.startCare": "Diagnosis pada awal",
  "model.country.startHiv": "Prevalensi HIV pada awal",
  "model.country.exposure": "Lama pajanan hingga kini",
  "model.country.resistantPatients": "Pasien dengan resistansi rifampisin",
  "model.country.adultsAtRisk": "Orang dewasa sasaran skrining",
  "model.country.householdContacts": "Kontak serumah",
  "model.country.dueOnArt": "Pengguna antiretroviral yang perlu terapi pencegahan",
  "model.country.unvaccinated": "Orang dewasa yang belum divaksin",
  "model.country.hivCases": "Kasus dengan HIV",
  "model.country.treated": "Pasien yang diobati",

  "model.country.covidCare": "Diagnosis selama COVID-19, relatif terhadap sebelumnya",
  "model.country.careNow": "Diagnosis saat ini",
  "model.country.presentSpending": "Belanja saat ini",
  "model.country.notifications": "Notifikasi saat ini",
  "model.country.tests": "Pemeriksaan yang dibiayai belanja saat ini",
  "model.country.symptomatic": "Orang bergejala yang dapat diperiksa",
  "model.country.caseloadShare": "Biaya layanan yang mengikuti jumlah orang sakit",
  "model.country.careGap": "Selisih penemuan kasus antarwilayah yang berasal dari layanan, bukan pelaporan",
  "model.country.budget": "Anggaran tahunan",
  "model.country.cut": "Pemotongan pendanaan yang diharapkan",
  "model.country.firstYear": "Tahun pertama yang direncanakan",
  "model.country.lastDecided": "Tahun terakhir yang direncanakan",
  "model.country.scaleUp": "Pertumbuhan tahunan tercepat suatu program, relatif terhadap seluruh belanja saat ini",
  "model.country.keptSecondLine": "Belanja saat ini yang dipertahankan untuk pengobatan lini kedua",
  "model.country.kept": "Belanja saat ini yang dipertahankan untuk setiap program lain",
  "model.country.funder.domestic": "Pendanaan dalam negeri",
  "model.country.funder.globalFund": "Global Fund",
  "model.country.funder.usaid": "USAID",
  "model.country.funder.otherGrants": "Hibah lain",
  "model.country.funder.unstated": "Pendanaan dari sumber yang tidak disebutkan",
  "model.country.programme.diagnosis": "Diagnosis dan pengobatan",
  "model.country.programme.secondLine": "Pengobatan lini kedua",
  "model.country.programme.screening": "Skrining orang dewasa berisiko tinggi",
  "model.country.programme.contacts": "Pencegahan untuk kontak",
  "model.country.programme.hivPrevention": "Pencegahan untuk orang dengan HIV",
  "model.country.programme.vaccine": "Vaksin dewasa",

  "country.study": "TB di {country}",
  "country.description":
    "Status quo melanjutkan belanja seperti saat ini. Model mengikuti estimasi WHO untuk tahun {from, number, time} sampai {to, number, time}. Studi ini dibuat dari data publik dan belum ditinjau oleh program nasional. Orang yang dijangkau diagnosis dan pengobatan adalah semua yang diperiksa, beberapa orang untuk setiap pasien.",
  "country.plan.asNow": "Pendanaan yang diharapkan, dibagi seperti saat ini",
  "country.plan.bestUse": "Penggunaan terbaik pendanaan yang diharapkan",
  "country.plan.cut": "Pemotongan sepertiga",
  "country.plan.need": "Kebutuhan penuh",
  "country.question.asNow": "Apa hasil pendanaan yang diharapkan jika tidak ada realokasi?",
  "country.question.bestUse": "Apa penggunaan terbaik pendanaan yang diharapkan, dibandingkan dengan belanja saat ini?",
  "country.question.cut": "Apa yang hilang jika pendanaan berkurang sepertiga dan sisanya digunakan sebaik mungkin?",
  "country.question.need": "Apa hasilnya jika seluruh kebutuhan didanai?",
  "country.target.cases": "End TB: kasus per 100.000 pada {year, number, time}",
  "country.target.deaths": "End TB: kematian pada {year, number, time}",
  "country.label.careIn": "Diagnosis pada {year, number, time}, relatif terhadap {next, number, time}",
  "country.label.riskIn": "Progresi pada {year, number, time}, relatif terhadap {before, number, time}",
  "country.series.hiv": "kasus dengan HIV",
  "country.series.children": "kasus di bawah 15 tahun",
  "country.series.treated": "pasien yang diobati",
  "country.series.survey": "prevalensi per 100.000 orang dewasa",

  "model.country.source.standIn": "Pengganti: lihat catatan",
  "country.source.assumption": "Asumsi",
  "model.country.source.policy": "Pilihan kebijakan",
  "model.country.source.noProgramme": "Menurut definisi, tanpa program",
  "country.source.un": "UN World Population Prospects",
  "country.source.worldBank": "Bank Dunia (UNAIDS), {indicator}",
  "country.source.cohort": "WHO, kohort {year, number, time}",
  "model.country.source.survey": "Survei nasional TB terkonfirmasi bakteriologis, sebagaimana dilaporkan WHO",
  "country.source.treated":
    "Notifikasi ({source}). Rentangnya adalah asumsi, untuk pasien yang tidak dilaporkan dan diagnosis yang keliru",
  "model.country.source.scaledUp": "WHO untuk tahun terakhir; kenaikan yang merata hingga tahun itu adalah asumsi",
  "model.country.source.corners": "Nilainya hasil kalibrasi; tahun titik beloknya adalah asumsi",
  "country.source.diagnosis":
    "Seluruh belanja lainnya ({spent}). Satuannya satu orang yang diperiksa, termasuk pengobatan yang ditemukan, dengan asumsi {tests} pemeriksaan per pasien",
  "country.source.reported": "Belanja yang dilaporkan ({spent}) untuk {reached, number, figure3} pasien ({source})",
  "country.source.priced":
    "Pengganti: biaya satuan yang diasumsikan, untuk {reached, number, figure3} orang per tahun ({source})",
  "model.country.source.screening":
    "Pengganti: asumsi biaya skrining satu orang, termasuk pengobatan yang ditemukan. WHO tidak memiliki angka skrining saat ini",
  "model.country.source.vaccine": "Pengganti: asumsi biaya dua dosis. Belum ada vaksin seperti ini yang berizin",

  "country.caveat.assumptions":
    "Tidak ada berkas publik yang menyatakan hasil dari tambahan dana. Seberapa cepat diagnosis dapat ditingkatkan, biaya dan hasil skrining, serta biaya pencegahan adalah asumsi, dan semuanya menentukan apa yang didanai dan apa yang dikurangi suatu rencana. Isikan angka Anda sendiri sebelum mengalihkan dana dari suatu program.",
  "country.caveat.rise":
    "Pendanaan yang diharapkan, USD {funding, number, spoken} per tahun, jauh di atas belanja yang dilaporkan, USD {spending, number, spoken}. Jika dana itu tidak terserap seluruhnya, atau mencakup biaya yang tidak termasuk dalam belanja, manfaatnya terlalu tinggi.",
  "country.caveat.noGap":
    "Program tidak melaporkan kesenjangan pendanaan kepada WHO, sehingga kebutuhan penuh sama dengan pendanaan yang diharapkan. Isikan anggaran rencana nasional di 4-full-need.yaml.",
  "country.caveat.future":
    "Dana setiap rencana berlanjut setelah hibah. Harga, HIV, cakupan antiretroviral, dan risiko TB lainnya tetap seperti saat ini, dan pertambahan penduduk tidak membuat diagnosis lebih mahal.",
  "country.caveat.leftOut":
    "Resistansi rifampisin tetap berupa proporsi pasien yang konstan, sehingga manfaat menghentikan penyebarannya terlalu rendah. Dukungan bagi pasien dan perbaikan pengobatan tidak dimodelkan, meskipun kebutuhan penuh juga membiayainya.",
  "country.caveat.regions":
    "Belanja per wilayah dianggap mengikuti jumlah pasien, dengan harga yang sama di mana pun. Separuh selisih penemuan kasus suatu wilayah dianggap berasal dari layanan yang lebih lambat dan separuhnya dari pelaporan yang kurang; manfaat memindahkan dana antarwilayah bergantung pada anggapan itu.",

  "country.unreadable": "Satu berkas dilewati. {problem}",
  "country.download.failed":
    "{url} tidak terunduh: {cause}. Perintah yang sama dengan folder studi lain akan mencoba lagi.",
  "country.gap.children":
    "Estimasi kasus di bawah 15 tahun tidak ditemukan, sehingga proporsinya adalah asumsi. Angkanya ada dalam estimasi WHO menurut umur dan jenis kelamin, di who.int.",
  "country.gap.survey":
    "Survei prevalensi tidak ditemukan, sehingga jumlah TB yang belum terdiagnosis, dan juga hasil skrining, bergantung pada asumsi. Global Tuberculosis Report WHO memuat daftar survei; tambahkan sebagai tabel dengan kolom iso3, year, per_100k_adults, low, dan high.",
  "country.gap.notified":
    "Pengganti: notifikasi tidak ditemukan, sehingga tujuh dari sepuluh kasus dianggap ternotifikasi. Angkanya ada dalam data notifikasi kasus WHO, di who.int.",
  "country.gap.hivEnds":
    "Pengganti: prevalensi HIV berakhir pada {year, number, time} dan dianggap tetap {value, number, percent2} sejak itu. Tahun berikutnya ada dalam indikator Bank Dunia SH.DYN.AIDS.ZS, di data.worldbank.org.",
  "country.gap.artEnds":
    "Pengganti: cakupan antiretroviral berakhir pada {year, number, time} dan dianggap tetap {value, number, percent2} sejak itu. Tahun berikutnya ada dalam indikator Bank Dunia SH.HIV.ARTC.ZS, di data.worldbank.org.",
  "country.gap.art":
    "Pengganti: cakupan antiretroviral tidak ditemukan, sehingga dianggap empat perlima dari cakupan pada pasien TB dengan HIV. Angkanya adalah indikator Bank Dunia SH.HIV.ARTC.ZS, di data.worldbank.org.",
  "country.gap.artNone":
    "Pengganti: cakupan antiretroviral tidak ditemukan, sehingga dianggap nol dan pencegahan untuk orang dengan HIV tidak menjangkau siapa pun. Angkanya adalah indikator Bank Dunia SH.HIV.ARTC.ZS, di data.worldbank.org.",
  "country.gap.hiv":
    "Pengganti: prevalensi HIV tidak ditemukan, sehingga dihitung dari estimasi WHO untuk TB dengan HIV. Angkanya adalah indikator Bank Dunia SH.DYN.AIDS.ZS, di data.worldbank.org.",
  "country.gap.hivNone":
    "Pengganti: angka HIV tidak ditemukan, sehingga model tidak memuat HIV. Prevalensinya adalah indikator Bank Dunia SH.DYN.AIDS.ZS, di data.worldbank.org.",
  "country.gap.population":
    'Pengganti: tidak ditemukan data penduduk menurut umur yang mencakup semua umur dan tahun serta sesuai dengan jumlah menurut WHO. Jumlah itu dibagi seperti pada penduduk yang tumbuh stabil. Unduh "Population by 5-year age groups and sex" dari population.un.org/dataportal.',
  "country.gap.populationEnds":
    "Pengganti: data penduduk berakhir pada {year, number, time} dan dianggap tetap sejak itu. Proyeksi PBB ada di population.un.org/dataportal.",
  "country.gap.deathRates":
    "Pengganti: angka kematian menurut umur tidak ditemukan, sehingga harapan hidup diasumsikan sekitar 70 tahun. Angkanya ada dalam World Population Prospects PBB, di population.un.org/wpp.",
  "country.gap.births":
    "Pengganti: jumlah kelahiran tidak ditemukan, sehingga dianggap seperlima jumlah balita. Angkanya ada dalam World Population Prospects PBB, di population.un.org/wpp.",
  "country.gap.contacts":
    "Pengganti: data kontak menurut umur tidak ditemukan, sehingga orang dianggap bertemu setiap kelompok umur sebanding dengan jumlahnya. Prem dkk. (2021) menyediakannya di github.com/kieshaprem/synthetic-contact-matrices; simpan matriksnya sebagai {code}.csv.",
  "country.gap.outcomes":
    "Pengganti: hasil pengobatan terbaru tidak ditemukan, sehingga {success, number, percent} dianggap berhasil dan {fatality, number, percent} meninggal. Angkanya ada dalam data hasil pengobatan WHO, di who.int.",
  "country.gap.resistantOutcomes":
    "Pengganti: kohort lini kedua terbaru dengan 20 pasien atau lebih tidak ditemukan, sehingga {success, number, percent} dianggap berhasil dan {fatality, number, percent} meninggal. Kohortnya ada dalam data hasil pengobatan WHO, di who.int.",
  "country.gap.resistance":
    "Pengganti: estimasi resistansi rifampisin tidak ditemukan, sehingga dianggap {value, number, percent}. Angkanya ada dalam estimasi beban TB MDR/RR WHO, di who.int.",
  "country.gap.household":
    "Pengganti: estimasi kontak serumah tidak ditemukan, sehingga setiap pasien yang ternotifikasi dianggap memiliki {value} kontak. Angkanya ada dalam estimasi infeksi TB (LTBI) WHO, di who.int.",
  "country.gap.secondLine":
    "Pengganti: jumlah terbaru pasien dalam pengobatan lini kedua tidak ditemukan, sehingga separuh pasien resistan dianggap mendapatkannya. Angkanya ada dalam data notifikasi kasus WHO, di who.int.",
  "country.gap.contactCourses":
    "Pengganti: data terbaru terapi pencegahan untuk kontak tidak ditemukan, sehingga dianggap nol. Angkanya ada dalam estimasi infeksi TB (LTBI) WHO, di who.int.",
  "country.gap.hivCourses":
    "Pengganti: data terbaru terapi pencegahan untuk orang dengan HIV tidak ditemukan, sehingga dianggap nol. Angkanya ada dalam data notifikasi kasus WHO, di who.int.",
  "country.gap.funding":
    "Pengganti: pendanaan yang diharapkan tidak ditemukan, sehingga dianggap sama dengan belanja saat ini. Angkanya ada dalam data anggaran WHO, di who.int; atau isikan angka Anda di status-quo.yaml.",
  "country.gap.need":
    "Pengganti: anggaran yang dibutuhkan tidak ditemukan, sehingga kebutuhan penuh dianggap dua kali pendanaan. Angkanya ada dalam data anggaran WHO, di who.int; atau isikan angka Anda di 4-full-need.yaml.",
  "country.gap.spending":
    "Pengganti: belanja maupun pendanaan tidak ditemukan, sehingga dianggap USD {cost, number, figure3} per pasien yang ternotifikasi, dan semua nilai uang di sini bergantung pada angka itu. Datanya ada dalam data belanja dan anggaran WHO, di who.int; atau isikan angka Anda di programmes.csv.",
  "country.gap.spendingLow":
    "Pengganti: belanja yang dilaporkan untuk {spentIn, number, time}, USD {actual, number, spoken}, sudah lama atau tampak tidak lengkap, sehingga pendanaan yang diharapkan untuk {year, number, time}, USD {funded, number, spoken}, dianggap sebagai belanja saat ini. Isikan angka dari pembukuan program di programmes.csv.",
  "country.gap.spendingUnreported":
    "Pengganti: belanja terbaru tidak ditemukan, sehingga pendanaan yang diharapkan untuk {year, number, time}, USD {funded, number, spoken}, dipakai sebagai gantinya. Angkanya ada dalam data belanja WHO, di who.int; atau isikan angka Anda di programmes.csv.",
  "country.gap.regionCases":
    "Pengganti: wilayah tidak memiliki estimasi kasus, sehingga semuanya dianggap menemukan proporsi kasus yang sama. Isikan estimasi program di tables/regions.csv.",
  "country.gap.regionNotified":
    "Pengganti: wilayah tidak memiliki data notifikasi, sehingga semuanya dianggap menemukan proporsi kasus yang sama. Isikan angka program di tables/regions.csv.",

  "country.readme.programmes":
    "Belanja setiap program saat ini, dalam USD per tahun, dan biaya satuannya. Jika Anda mengoreksi belanja diagnosis, koreksi biaya satuannya dengan perbandingan yang sama: keduanya bersama-sama menghasilkan layanan yang telah dikalibrasi.",
  "country.readme.statusQuo": "Tahun hibah, pendanaan yang diharapkan, layanan di luar anggaran, dan target.",
  "country.readme.plans": "Aturan pembagian dana. Setiap berkas bernomor adalah satu pertanyaan.",
  "country.readme.tables": "Riwayat dan penduduk negara ini. Lakukan kalibrasi ulang setelah mengubahnya.",
  "country.readme.formulas": "Cara dana diubah menjadi layanan. Berkas ini tidak perlu disunting.",
  "country.readme.missing": "Yang belum tersedia",
  "country.readme.files": "Berkas yang dibaca",

  "country.series.earlier": "prevalensi pada survei sebelumnya",

  "model.country.source.tests": "Belanja diagnosis dibagi biaya satuannya, sebagaimana pertama kali ditulis",

  "country.bestUse.description":
    "DALY paling sedikit dalam jangka panjang. Sebagian besar DALY berasal dari kematian, sehingga rencana ini dapat menerima lebih banyak kasus, terutama pada tahun-tahun pertama, demi menyelamatkan lebih banyak nyawa.",
  "country.need.description":
    "Hingga anggaran yang dibutuhkan rencana nasional. Dana tidak dibelanjakan jika program-program ini tidak dapat tumbuh cukup cepat, atau sudah menjangkau hampir semua sasaran.",

  "model.country.source.childRisk": "Asumsi: kira-kira risiko pada model Monash setelah BCG",
  "model.country.source.illustrative": "Asumsi: negara rekaan sebagai ilustrasi",
  "model.country.source.onset": "Asumsi: separuh TB prevalen bersifat subklinis, seperti pada TBVax",
  "model.country.source.mixing": "Asumsi: sebanding dengan jumlah penduduk, dan 0,6 kalinya untuk anak",
  "model.country.source.following": "Asumsi: mewakili migrasi dan galat akibat kelompok umur yang lebar",
  "model.country.source.exposure": "Asumsi: umur rata-rata, dikurangi untuk masa kanak-kanak",
  "model.country.source.riskTrend": "Asumsi: tidak ada perubahan gizi, diabetes, atau merokok",
  "model.country.source.late": "Di antara 0,0006 menurut WHO dan 0,0012 menurut Monash",

  "country.gap.outlier":
    "{what, select, spending {Belanja} funding {Pendanaan} other {Kebutuhan}} yang dilaporkan untuk {year, number, time}, USD {total, number, spoken}, jauh dari angka biasanya, USD {usual, number, spoken}, sehingga dilewati. Jika angka itu benar, isikan di {what, select, spending {programmes.csv} funding {status-quo.yaml} other {4-full-need.yaml}}.",

  "country.caveat.fall":
    "Pendanaan yang diharapkan, USD {funding, number, spoken} per tahun, jauh di bawah belanja yang dilaporkan, USD {spending, number, spoken}, sehingga semua rencana selain kebutuhan penuh merupakan pemotongan besar. Jika masih ada dana yang akan dijanjikan, isikan di status-quo.yaml.",

  "country.caveat.rare":
    "Model ini ditujukan bagi negara dengan beban TB tinggi. Pada {rate, number, figure2} kasus per 100.000, banyak pasien terinfeksi di luar negeri, yang tidak dimodelkan, sehingga pengaruh tambahan atau pengurangan dana terhadap penularan terlalu tinggi.",

  "country.gap.fundingOld":
    "Pengganti: pendanaan yang diharapkan untuk {next, number, time} tidak ditemukan, sehingga dipakai angka tahun {year, number, time}, termasuk penyandang dana yang mungkin sudah berhenti. Isikan pendanaan yang Anda harapkan di status-quo.yaml.",
  "country.caveat.fundingYear":
    "Pendanaan yang diharapkan adalah yang dilaporkan kepada WHO untuk {year, number, time}. Setiap penyandang dana dianggap memberikan jumlah yang sama pada setiap tahun berikutnya.",
  "country.question.reallocation":
    "Pendanaan yang diharapkan lebih rendah daripada belanja saat ini. Apa keuntungan penggunaan terbaiknya dibandingkan dengan pembagian seperti saat ini?",
};
