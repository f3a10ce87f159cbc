export const uncertainty = {
  "draws.nothingToOptimise":
    "Tidak ada strategi dengan kendali yang dioptimalkan, sehingga --reoptimise tidak berpengaruh.",
  "draws.uncertainBounds":
    'Batas, kenaikan, atau penurunan kendali pada "{strategy}" tidak pasti, melalui {names}. Rencana tetap dipertahankan meskipun pada sampel yang tidak mengizinkannya; sampel itu dihitung melanggar kendala.',
  "draws.few":
    "Dengan hanya {count, number} sampel, peluang dan rentangnya masih kasar. Gunakan 1.000 atau lebih untuk mengambil keputusan.",
  "draws.fewRows":
    "{file} hanya memiliki {rows, number} baris yang dipakai berulang kali, sehingga peluang dan rentangnya masih kasar.",
  "draws.judgedByOther": "Rencana disusun dengan nilai yang satu dan dinilai dengan yang lain.",
  "draws.outsideDistribution": "Nilai {names} yang dinyatakan berada di luar distribusinya. {consequence}",
  "draws.outsideTable": "Nilai {names} yang dinyatakan berada di luar sampelnya dalam {file}. {consequence}",
  "draws.tableOverrules":
    '{file} memuat sampel {names}, sehingga keterangan tentangnya pada "uncertainty" tidak dipakai.',
  "draws.membersAlike":
    "Nilai {names} yang dinyatakan berbeda antaranggota, sedangkan sampelnya menyamakan semua anggota. Untuk mempertahankan perbedaannya, kalikan dengan parameter baru dan ambil sampel parameter itu.",
  "draws.controlled":
    "{names} diambil sampelnya, tetapi menjadi kendali dalam {strategies}, sehingga tergantikan oleh tingkat kendali itu. Hanya status quo yang terpengaruh sampel tersebut, sehingga efeknya mencakup perbedaan itu. Agar ketidakpastian berlaku pada keduanya, kendalikan tambahan pada parameter tersebut.",
  "draws.setButTabled":
    '"{setting}" ditetapkan, tetapi setiap sampel mengambilnya dari {file}: sampelnya tidak berubah.',
  "draws.setButDistributed":
    '"{setting}" ditetapkan, tetapi setiap sampel mengambilnya dari distribusi yang tidak mengikuti nilainya: sampelnya tidak berubah.',
};
