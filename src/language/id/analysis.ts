export const analysis = {
  "analysis.equals": "{name} = {value, number, figure4}",
  "analysis.leftOut": "Terlalu lambat untuk model sebesar ini, sehingga tidak disertakan: {parts}.",
  "analysis.part":
    "{part, select, equilibria {titik kesetimbangan endemik} diagram {diagram bifurkasi} elasticities {elastisitas} other {ambang setiap intervensi}}",
  "analysis.noCurves":
    "Terlalu lambat untuk model sebesar ini, sehingga kurva R0 tidak disertakan. --vary memberi waktu lebih lama untuk satu kurva.",

  "r0.leaks":
    "Laju penularan juga muncul dalam V, sehingga infeksi baru tidak sama dengan yang ada dalam persamaan, dan R0 kemungkinan salah. Periksa apakah setiap suku ditulis seperti dalam persamaannya.",
  "r0.unmarked":
    'Aliran dari "{from}" ke "{to}" menularkan penyakit, tetapi tidak ditandai "infection: true". R0 tetap berada di sisi yang benar dari 1, tetapi bukan jumlah kasus yang ditimbulkan satu kasus. Tandailah aliran itu.',
  "r0.shareAboveOne": "{name} tampaknya suatu proporsi, tetapi lebih dari 1. Tulislah 50% sebagai 0.5.",
  "r0.keptStates":
    "Keadaan bebas penyakit mempertahankan nilai awal {states}, sehingga R0 berlaku untuk populasi itu. Mulailah dari 0 untuk populasi yang seluruhnya rentan.",
  "r0.noSusceptibles":
    "R0 bernilai 0 karena dalam jangka panjang tidak ada lagi yang rentan. Di antara individu rentan pada awal waktu, nilainya {r0, number, figure4}.",
  "r0.runsOut":
    "Tanpa infeksi pun populasi akan habis, sehingga keadaan bebas penyakit yang ditampilkan adalah keadaan awal, dan tidak setimbang.",
  "r0.ofShare":
    "Populasi bertambah, sehingga R0 adalah ambang bagi proporsi yang terinfeksi. Ambang bagi jumlah kasus lebih tinggi.",
  "r0.trend":
    "Persamaan berubah terhadap waktu{seasonal, select, true { di luar pengaruh musim} other {}}. Persamaan dianalisis seperti pada awal waktu, t = {start, number, time}, sehingga R0 bukan ambang bagi sistem yang berubah itu.",
  "r0.series":
    "Deret waktu diambil pada awal waktu, t = {start, number, time}: {values}. R0 berlaku jika keadaan tetap demikian; gunakan --set untuk nilai lain.",
  "r0.controls":
    "Kendali yang dioptimalkan diambil pada nilai parameternya, dan kendali tetap pada tingkat terakhir jadwalnya.",
  "elasticity.following":
    "Sebagian parameter ditentukan oleh parameter lain: {definitions}. Nilainya ikut berubah bersama parameter lain itu, yang elastisitasnya sudah mencakup pengaruh tersebut. Agar tetap, tulislah sebagai angka.",
  "equilibria.line":
    "Sebuah titik kesetimbangan endemik memiliki nilai eigen nol, sehingga mungkin terletak pada suatu garis titik kesetimbangan.",
  "equilibria.coexists":
    "Di sini R0 < 1 tidak berarti eliminasi: ada titik kesetimbangan endemik yang stabil di samping titik kesetimbangan bebas penyakit.",
  "equilibria.belowOne":
    "{coexists, select, true {Di sini R0 < 1 tidak berarti eliminasi: ada titik kesetimbangan endemik yang stabil di samping titik kesetimbangan bebas penyakit.} other {Dalam model ini R0 < 1 tidak selalu berarti eliminasi.}} {kind, select, backward {Terjadi bifurkasi mundur: titik kesetimbangan endemik} other {Bifurkasi pada R0 = 1 bersifat maju, tetapi titik kesetimbangan endemik yang lebih besar}} tetap ada hingga R0 = {r0, number, figure3}.",
};
